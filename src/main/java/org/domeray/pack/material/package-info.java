/** Materials' BSDF parameters, and the albedo tables for energy compensation. */
package org.domeray.pack.material;
