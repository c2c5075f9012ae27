/** From a request to a job, and running that: file names, resuming, progress and estimates. */
package org.domeray.show;
