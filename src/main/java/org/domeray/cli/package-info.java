/** The entry point, the report of a failure, and the man pages. */
package org.domeray.cli;
