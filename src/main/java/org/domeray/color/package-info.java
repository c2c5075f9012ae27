/** Transfer curves between linear light and the values of a display image. */
package org.domeray.color;
