package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.progress.Report;
import org.domeray.load.SceneLoader;
import org.domeray.load.asset.ColumnUse;
import org.domeray.lod.LodSelection;
import org.domeray.lod.LodSelector;
import org.domeray.scene.Contents;
import org.domeray.scene.Scene;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.sky.Stars;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray info}. */
@Command(name = "info", description = "Check a scene, and total its first frame with instances multiplied out.")
public final class InfoCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "SCENE", description = SceneOptions.SCENE)
    Path file = Path.of("");

    @Mixin
    SceneOptions options = new SceneOptions();

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Integer call() {
        SceneLoader.Loaded loaded = options.load(file);
        warn(loaded.warnings());
        Scene scene = loaded.scene();
        Snapshot snapshot = scene.snapshot(scene.frames().first());
        Contents contents = snapshot.contents();
        Stars stars = snapshot.sky().stars();
        Report report = new Report()
                .add("triangles", contents.count(Mesh.class))
                .add("spheres", contents.count(Spheres.class))
                .add("stars", stars == null ? 0 : stars.catalog().size())
                .add("instances", contents.total(instance -> 1))
                .add("stored_triangles", stored(contents.allInstances()))
                .add("lights", contents.lights().size())
                .add("media", contents.media().size())
                .add("width", scene.size().width())
                .add("height", scene.size().height())
                .add("eyes", scene.eyes().name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .add("samples", snapshot.sampling().samples())
                .add("bounces", snapshot.sampling().bounces())
                .add("frames", scene.frames().size())
                .add("fps", scene.fps());
        if (snapshot.lodState() != null) {
            LodSelection drawn = new LodSelector().select(snapshot);
            report.add("drawn_triangles", Math.round(drawn.total(instance -> instance.count(Mesh.class))))
                    .add("drawn_instances", Math.round(drawn.total(instance -> 1)))
                    .add("device_triangles", stored(drawn.instances()))
                    .add("sample_share", LodSelector.sampleShare(snapshot));
        }
        GridReport grids = new GridReport(loaded.volumes());
        if (json) {
            report.add("grids", grids.reports());
            report.add(
                    "columns",
                    loaded.columns().stream().map(InfoCommand::describe).toList());
        }
        report.print(out(), json);
        if (!json) {
            printColumns(loaded.columns());
            grids.print(out());
        }
        return 0;
    }

    private static Report describe(ColumnUse use) {
        return new Report()
                .add("file", use.file())
                .add("role", use.role())
                .add("column", use.column())
                .add("unit", use.unit());
    }

    private void printColumns(List<ColumnUse> uses) {
        String file = "";
        for (ColumnUse use : uses) {
            if (!use.file().equals(file)) {
                file = use.file();
                out().println("columns of " + file);
            }
            out().printf(
                            Locale.ROOT,
                            "  %-16s%s%s%n",
                            use.role(),
                            use.column(),
                            use.unit().isEmpty() ? "" : ", in " + use.unit());
        }
    }

    private static long stored(Stream<Instance> instances) {
        return instances
                .map(Instance::shape)
                .distinct()
                .filter(Mesh.class::isInstance)
                .mapToLong(Shape::size)
                .sum();
    }
}
