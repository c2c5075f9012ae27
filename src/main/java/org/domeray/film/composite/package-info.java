/** From the rows of a frame's shots to its picture: display colours, dissolves and fades. */
package org.domeray.film.composite;
