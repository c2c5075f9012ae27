/** Imports model files through Assimp: their meshes, materials, textures and rigs. */
package org.domeray.load.model;
