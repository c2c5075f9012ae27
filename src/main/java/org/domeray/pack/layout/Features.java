package org.domeray.pack.layout;

import java.util.EnumSet;
import java.util.Set;
import org.domeray.scene.material.TextureMap;

/** What a kernel must be compiled for: features, and the slots of the textures in use. */
public final class Features {
    private final Set<Feature> used = EnumSet.noneOf(Feature.class);
    private final Set<TextureMap.Slot> slots = EnumSet.noneOf(TextureMap.Slot.class);

    public boolean has(Feature feature) {
        return used.contains(feature);
    }

    /** A bit for each slot. */
    public int slotBits() {
        return slots.stream().mapToInt(slot -> 1 << slot.ordinal()).sum();
    }

    public void add(Feature feature, boolean wanted) {
        if (wanted) {
            used.add(feature);
        }
    }

    public void addSlots(Set<TextureMap.Slot> others) {
        slots.addAll(others);
    }

    public void addAll(Features others) {
        used.addAll(others.used);
        slots.addAll(others.slots);
    }
}
