/** The two exceptions that users see, exit statuses, and the end of the process. The exceptions are released API. */
package org.domeray.error;
