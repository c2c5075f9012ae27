/** What the denoising kernel takes: cameras, the weights of its networks, and the records of a launch. */
package org.domeray.pack.denoise;
