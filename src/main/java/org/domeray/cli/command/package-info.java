/** One class for each command. A command parses, calls and prints, and the work is done elsewhere. */
package org.domeray.cli.command;
