package org.domeray.pack.geometry;

/** What the lights add to an instance's record. Each method returns an offset into the frame's buffer, or none. */
public interface InstanceLights {
    /** Makes an area light of an instance that emits, whose record lies at {@code offset}. */
    int addAreaLight(Placement placement, int offset);

    /** Adds the direction of the primary sun, for a planet with night lights. */
    int addPrimarySun(Placement placement);
}
