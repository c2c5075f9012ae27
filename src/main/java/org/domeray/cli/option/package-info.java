/** Groups of flags that several commands share. */
package org.domeray.cli.option;
