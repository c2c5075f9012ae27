package org.domeray.scene;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.domeray.reflect.Hashed;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.material.Material;

/**
 * The numbers in the ID layers. They count from 1, and are the same in every frame. Objects count in the order of the scene file,
 * and materials in the order of their first use.
 *
 * @param instances the object of each of the contents' instances
 * @param instancers the object of each of its point instancers
 * @param materials the number of each material that {@link #materialsOf} lists
 */
@Hashed({"instances", "instancers", "materials"})
public record Ids(List<Integer> instances, List<Integer> instancers, List<Integer> materials) {
    /** Of a scene whose film has no ID layer. */
    public static final Ids NONE = new Ids(List.of(), List.of(), List.of());

    /** From each object's own contents, at any one time. */
    public static Ids of(List<Contents> objects) {
        List<Integer> instances = new ArrayList<>();
        List<Integer> instancers = new ArrayList<>();
        for (int i = 0; i < objects.size(); i++) {
            instances.addAll(Collections.nCopies(objects.get(i).instances().size(), i + 1));
            instancers.addAll(Collections.nCopies(objects.get(i).instancers().size(), i + 1));
        }
        Map<Material, Integer> numbers = new HashMap<>();
        objects.stream()
                .flatMap(Ids::materialsOf)
                .forEachOrdered(material -> numbers.putIfAbsent(material, numbers.size() + 1));
        return new Ids(
                instances,
                instancers,
                materialsOf(Contents.union(objects)).map(numbers::get).toList());
    }

    /** The number of each material of the contents at some time, whatever its keys have made of it by then. */
    public Map<Material, Integer> ofMaterials(Contents contents) {
        Map<Material, Integer> numbers = new HashMap<>();
        Iterator<Integer> next = materials.iterator();
        materialsOf(contents)
                .limit(materials.size())
                .forEachOrdered(material -> numbers.putIfAbsent(material, next.next()));
        return numbers;
    }

    private static Stream<Material> materialsOf(Contents contents) {
        return contents.allInstances().flatMap(Instance::withLevels).flatMap(instance -> instance.materials().stream());
    }
}
