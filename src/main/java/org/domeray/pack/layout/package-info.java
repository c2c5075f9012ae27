/** What every topic packs with: records as structs, the table of buffers, the features, and the kernel's prelude. */
package org.domeray.pack.layout;
