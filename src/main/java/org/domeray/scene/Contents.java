package org.domeray.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.math.Box;
import org.domeray.reflect.Hashed;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Things to see and the lights that come with them: a model file's, one object's, or a whole scene's. */
@Hashed({"instances", "lights", "swarms"})
public record Contents(
        List<Instance> instances,
        List<Light> lights,
        @Hashed.As("swarms") List<PointInstancer> instancers) {
    public Contents(List<Instance> instances, List<Light> lights) {
        this(instances, lights, List.of());
    }

    public static Contents of(Shape shape) {
        return new Contents(List.of(new Instance(shape, new Matrix4d(), null, null)), List.of());
    }

    /** Its instances and lights keep their order and number at all times. */
    public static Animated<Contents> together(List<Animated<Contents>> parts) {
        return Animated.derived(
                time -> union(parts.stream().map(part -> part.at(time)).toList()), parts);
    }

    static Contents union(List<Contents> parts) {
        List<Instance> instances = new ArrayList<>();
        List<Light> lights = new ArrayList<>();
        for (Contents part : parts) {
            instances.addAll(part.instances);
            lights.addAll(part.lights);
        }
        return new Contents(
                instances,
                lights,
                parts.stream().flatMap(part -> part.instancers.stream()).toList());
    }

    /** A copy under a transform, and with one material for everything if that is given. */
    public Contents placed(Matrix4dc transform, @Nullable Material material) {
        List<Instance> moved = new ArrayList<>(instances.size());
        for (Instance instance : instances) {
            moved.add(new Instance(
                    instance.shape(),
                    transform.mul(instance.transform(), new Matrix4d()),
                    material == null ? instance.material() : material,
                    instance.rigPose()));
        }
        return new Contents(
                moved,
                lights.stream().map(light -> light.placed(transform)).toList(),
                instancers.stream()
                        .map(instancer -> instancer.placed(transform))
                        .toList());
    }

    public Box bounds() {
        return Stream.concat(
                        instances.stream().map(Instance::bounds),
                        instancers.stream().map(PointInstancer::bounds))
                .reduce(Box.EMPTY, Box::union);
    }

    /** With those of the point instancers' kinds, each once. */
    public Stream<Instance> allInstances() {
        return Stream.concat(
                instances.stream(),
                instancers.stream()
                        .flatMap(instancer -> instancer.prototypes().stream())
                        .flatMap(List::stream));
    }

    /** The sum of something over every instance, with the point instancers multiplied out. */
    public long total(java.util.function.ToLongFunction<Instance> each) {
        return instances.stream().mapToLong(each).sum()
                + instancers.stream()
                        .mapToLong(instancer -> instancer.total(each))
                        .sum();
    }

    /** The primitives of one kind of shape. */
    public long count(Class<? extends Shape> kind) {
        return total(instance -> instance.count(kind));
    }
}
