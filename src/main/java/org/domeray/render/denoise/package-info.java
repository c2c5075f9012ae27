/** Denoises one tile on one device: gathering from other views, and then the network or Open Image Denoise. */
package org.domeray.render.denoise;
