/** Traces pictures on one or more devices, which take bands from one queue. */
package org.domeray.render;
