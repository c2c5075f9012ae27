package org.domeray.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.domeray.animation.Animated;
import org.domeray.math.Box;
import org.domeray.reflect.Hashed;
import org.domeray.scene.annotation.Annotation;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.PointInstancer;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.light.Light;
import org.domeray.scene.material.Material;
import org.domeray.scene.volume.Medium;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;

/** Things to see and the lights that come with them: a model file's, one object's, or a whole scene's. */
@Hashed({"instances", "lights", "swarms", "annotations", "media"})
public record Contents(
        List<Instance> instances,
        List<Light> lights,
        @Hashed.As("swarms") List<PointInstancer> instancers,
        List<Annotation> annotations,
        List<Medium> media) {
    public static final Contents NONE = new Contents(List.of(), List.of());

    public Contents(List<Instance> instances, List<Light> lights) {
        this(instances, lights, List.of(), List.of(), List.of());
    }

    public static Contents ofAnnotations(List<Annotation> annotations) {
        return new Contents(List.of(), List.of(), List.of(), annotations, List.of());
    }

    public static Contents ofMedia(List<Medium> media) {
        return new Contents(List.of(), List.of(), List.of(), List.of(), media);
    }

    public static Contents of(Shape shape) {
        return new Contents(List.of(new Instance(shape, new Matrix4d(), null, null)), List.of());
    }

    /** Its instances and lights keep their order and number at all times. */
    public static Animated<Contents> together(List<Animated<Contents>> parts) {
        return Animated.derived(
                time -> union(parts.stream().map(part -> part.at(time)).toList()), parts);
    }

    public static Contents union(List<Contents> parts) {
        List<Instance> instances = new ArrayList<>();
        List<Light> lights = new ArrayList<>();
        for (Contents part : parts) {
            instances.addAll(part.instances);
            lights.addAll(part.lights);
        }
        return new Contents(
                instances,
                lights,
                parts.stream().flatMap(part -> part.instancers.stream()).toList(),
                parts.stream().flatMap(part -> part.annotations.stream()).toList(),
                parts.stream().flatMap(part -> part.media.stream()).toList());
    }

    public static Animated<Contents> placed(Animated<Contents> contents, Animated<Matrix4dc> transform) {
        return Animated.derived(time -> contents.at(time).placed(transform.at(time), null), contents, transform);
    }

    /** A copy under a transform, and with one material for everything if that is given. */
    public Contents placed(Matrix4dc transform, @Nullable Material material) {
        List<Instance> moved = new ArrayList<>(instances.size());
        for (Instance instance : instances) {
            moved.add(new Instance(
                    instance.shape(),
                    transform.mul(instance.transform(), new Matrix4d()),
                    material == null ? instance.material() : material,
                    instance.rigPose(),
                    instance.opacity()));
        }
        return new Contents(
                moved,
                lights.stream().map(light -> light.placed(transform)).toList(),
                instancers.stream()
                        .map(instancer -> instancer.placed(transform))
                        .toList(),
                annotations.stream().map(drawn -> drawn.placed(transform, 1)).toList(),
                media.stream().map(medium -> medium.placed(transform)).toList());
    }

    public static Animated<Contents> faded(Animated<Contents> contents, Animated<Double> opacity) {
        return Animated.derived(time -> contents.at(time).faded(opacity.at(time)), contents, opacity);
    }

    /** A copy that is only partly there: its surfaces, its lights, its media, and its lines and labels. */
    public Contents faded(double opacity) {
        if (opacity == 1) {
            return this;
        }
        Contents dimmed = new Contents(
                instances.stream().map(instance -> instance.faded(opacity)).toList(),
                lights.stream().map(light -> light.dimmed(opacity)).toList(),
                instancers.stream().map(instancer -> instancer.faded(opacity)).toList(),
                annotations.stream()
                        .map(drawn -> drawn.placed(new Matrix4d(), opacity))
                        .toList(),
                media.stream().map(medium -> medium.faded(opacity)).toList());
        return opacity == 0 ? dimmed.placed(new Matrix4d().scale(0), null) : dimmed;
    }

    public Box bounds() {
        return Stream.of(
                        instances.stream().map(Instance::bounds),
                        instancers.stream().map(PointInstancer::bounds),
                        media.stream().map(Medium::bounds))
                .flatMap(Function.identity())
                .reduce(Box.EMPTY, Box::union);
    }

    /** With those of the point instancers' prototypes, each once. */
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
