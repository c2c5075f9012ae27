/**
 * Turns a snapshot into the kernel's flat arrays and its prelude. This package only assembles: each topic below it
 * packs its own record, and states its own features and declarations.
 */
package org.domeray.pack;
