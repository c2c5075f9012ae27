/** The scene's keys for level of detail, attention, culling and portals. */
package org.domeray.load.lod;
