/** Files and processes: atomic writes, text in any encoding, temporary and cache folders, and other programs. */
package org.domeray.io;
