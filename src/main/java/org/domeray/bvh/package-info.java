/**
 * Builds binary bounding volume hierarchies (BVHs) by the surface area heuristic, and collapses them to eight
 * children. It knows boxes, not scenes.
 */
package org.domeray.bvh;
