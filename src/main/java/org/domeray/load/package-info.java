/** Turns a scene file into a {@code Scene}, or a file of shots into a {@link Show}. {@link ShowLoader} is the way in. Each topic has a folder with its readers and the declarations of its keys. */
package org.domeray.load;
