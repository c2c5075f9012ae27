/** What a frame draws: levels of detail (LOD) with stochastic transitions, culling, and portals. */
package org.domeray.lod;
