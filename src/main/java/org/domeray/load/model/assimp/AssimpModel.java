package org.domeray.load.model.assimp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.domeray.animation.Animated;
import org.domeray.image.Bitmap;
import org.domeray.image.read.PictureUse;
import org.domeray.io.NativeWorker;
import org.domeray.io.Parallel;
import org.domeray.load.asset.Assets;
import org.domeray.load.document.Value;
import org.domeray.load.model.AnimationOptions;
import org.domeray.load.model.MeshAssembler;
import org.domeray.load.model.MeshGroup;
import org.domeray.load.model.Model;
import org.domeray.load.model.ModelFormat;
import org.domeray.load.model.ModelTextures;
import org.domeray.load.table.Units;
import org.domeray.math.LocalOrigin;
import org.domeray.scene.Contents;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.material.Material;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;

/** An OBJ, PLY, STL, FBX or Collada file as a model. Nothing in it moves. */
public record AssimpModel(Contents contents, Optional<Units> units) implements Model {
    /** A failure's message has the reason and the remedy. */
    public static Model read(Path file, ModelFormat format, Options options, Assets assets) throws IOException {
        AssimpImport task = new AssimpImport(file.toString(), format, options.smooth());
        ImportedScene scene = assets.parsed()
                .read(
                        file,
                        task + " in " + file.toAbsolutePath(),
                        ImportedScene.class,
                        () -> NativeWorker.parse(task),
                        read -> read.inputsBeside(file));
        scene.inputs().forEach(input -> assets.noteInput(Path.of(input)));
        if (!scene.missing().isEmpty() && options.materials()) {
            assets.warn(file + ": it refers to '" + scene.missing()
                    + "', which is not beside it, so its surfaces are plain grey");
        }
        List<MeshGroup<Integer>> groups = MeshGroup.merged(nodesOf(scene));
        if (groups.isEmpty()) {
            throw Model.noTriangles(format);
        }
        Set<String> unsupported = ConcurrentHashMap.newKeySet();
        unsupported.addAll(scene.unsupported());
        Map<Integer, Material> materials = new ConcurrentHashMap<>();
        int[] used = groups.stream()
                .flatMap(group -> group.parts().stream())
                .mapToInt(part -> scene.parts().get(part).material())
                .filter(material -> options.materials())
                .distinct()
                .sorted()
                .toArray();
        PhongMaterial.Pictures pictures = picturesOf(scene, file, assets);
        Parallel.forEach(
                used.length,
                i -> scene.materials()
                        .get(used[i])
                        .toMaterial(pictures, unsupported::add)
                        .ifPresent(material -> materials.put(used[i], material)));
        Model.warnOfUnsupported(file, unsupported, assets);
        Map<List<Integer>, MeshAssembler.Assembled> shapes = new HashMap<>();
        List<Instance> instances = groups.stream()
                .map(group -> shapes.computeIfAbsent(
                                group.parts(),
                                parts -> assemble(
                                        parts.stream().map(scene.parts()::get).toList(), materials, options))
                        .placed(group.transform(), null))
                .toList();
        return new AssimpModel(
                new Contents(instances, List.of()),
                Optional.of(new Units(scene.metres(), new Matrix4d().set(scene.toYUp())))
                        .filter(units -> units.metres() > 0));
    }

    private static List<MeshGroup<Integer>> nodesOf(ImportedScene scene) {
        List<Matrix4dc> transforms = new ArrayList<>();
        List<MeshGroup<Integer>> groups = new ArrayList<>();
        for (ImportedScene.Node node : scene.nodes()) {
            Matrix4dc parent = node.parent() < 0 ? new Matrix4d() : transforms.get(node.parent());
            Matrix4dc transform = parent.mul(new Matrix4d().set(node.transform()), new Matrix4d());
            transforms.add(transform);
            Arrays.stream(node.parts())
                    .filter(part -> scene.parts().get(part).mesh().triangles() > 0)
                    .boxed()
                    .collect(Collectors.groupingBy(
                            part -> scene.parts().get(part).origin(), LinkedHashMap::new, Collectors.toList()))
                    .forEach((origin, parts) -> groups.add(
                            new MeshGroup<>(parts, transform.mul(LocalOrigin.transform(origin), new Matrix4d()))));
        }
        return groups;
    }

    private static MeshAssembler.Assembled assemble(
            List<ImportedScene.Part> parts, Map<Integer, Material> materials, Options options) {
        return MeshAssembler.recentred(MeshAssembler.assemble(
                parts.stream().map(ImportedScene.Part::mesh).toList(),
                parts.stream()
                        .map(part -> materials.getOrDefault(
                                part.material(), part.mesh().defaultMaterial()))
                        .toList(),
                options.tangents()));
    }

    private static PhongMaterial.Pictures picturesOf(ImportedScene scene, Path file, Assets assets) {
        record Embedded(String name, PictureUse use) {}
        Map<Embedded, FutureTask<Bitmap>> decoded = new ConcurrentHashMap<>();
        return (name, use) -> {
            byte[] bytes = scene.embedded().get(name);
            return bytes == null
                    ? ModelTextures.beside(file, name, use, assets)
                    : Assets.once(
                            decoded,
                            new Embedded(name, use),
                            () -> ModelTextures.embedded(file, name.replace("*", ""), bytes.clone(), use, assets));
        };
    }

    @Override
    public Animated<Contents> play(AnimationOptions animation, Consumer<String> warnings) {
        Value name = animation.name();
        if (!name.isNull() && !name.text("the name of an animation, or none").equalsIgnoreCase("none")) {
            throw name.error("only glTF's animations play; export the model as glTF, or remove this key");
        }
        return Animated.constant(contents);
    }
}
