/** Reads glTF 2.0 by its specification, with Khronos' extensions for compression, materials, lights and animation. */
package org.domeray.load.model.gltf;
