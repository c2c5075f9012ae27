package org.domeray.load.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.joml.Matrix4dc;

/**
 * The parts on one node, or on several that stand at the same place.
 *
 * @param <P> what a reader knows a part by
 */
public record MeshGroup<P>(List<P> parts, Matrix4dc transform) {
    /** Parts that are used once and stand at one place become one shape, which traces faster than many that overlap. */
    public static <P> List<MeshGroup<P>> merged(List<MeshGroup<P>> nodes) {
        Map<P, Integer> uses = new HashMap<>();
        nodes.forEach(node -> node.parts.forEach(part -> uses.merge(part, 1, Integer::sum)));
        Predicate<P> isShared = part -> uses.getOrDefault(part, 0) > 1;
        Map<Matrix4dc, List<P>> single = new LinkedHashMap<>();
        List<MeshGroup<P>> groups = new ArrayList<>();
        for (MeshGroup<P> node : nodes) {
            List<P> shared = node.parts.stream().filter(isShared).toList();
            if (!shared.isEmpty()) {
                groups.add(new MeshGroup<>(shared, node.transform));
            }
            node.parts.stream()
                    .filter(isShared.negate())
                    .forEach(part -> single.computeIfAbsent(node.transform, unused -> new ArrayList<>())
                            .add(part));
        }
        single.forEach((transform, parts) -> groups.add(new MeshGroup<>(parts, transform)));
        return groups;
    }
}
