/**
 * Turns a scene file into a {@code Scene}. {@link SceneLoader} is the way in, and each topic has a folder with its
 * readers and the declarations of its keys.
 */
package org.domeray.load;
