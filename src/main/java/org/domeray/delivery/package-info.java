/** What a finished sequence needs: verifying its frames, the AFDI metadata file and the review movie. */
package org.domeray.delivery;
