/** Transfer curves between linear light and the values of a display image, colour profiles, colour maps and black bodies. */
package org.domeray.color;
