/** Packs pictures and their lenses for the kernel that reprojects them. */
package org.domeray.pack.reproject;
