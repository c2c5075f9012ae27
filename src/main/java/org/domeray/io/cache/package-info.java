/** Results that are kept on the disk from one run to the next, under a fingerprint of what they were made from. */
package org.domeray.io.cache;
