/** Reads OBJ, PLY, STL, FBX and Collada through Assimp, which runs in a process of its own. It also lends its Draco decoder. */
package org.domeray.load.model.assimp;
