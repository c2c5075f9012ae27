/** What commands print: progress and results, as text or as JSON. */
package org.domeray.cli.progress;
