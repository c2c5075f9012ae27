package org.domeray.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.domeray.cli.option.SceneOptions;
import org.domeray.cli.progress.Report;
import org.domeray.load.SceneLoader;
import org.domeray.load.Show;
import org.domeray.load.asset.ColumnUse;
import org.domeray.lod.LodSelection;
import org.domeray.lod.LodSelector;
import org.domeray.scene.Contents;
import org.domeray.scene.Snapshot;
import org.domeray.scene.geometry.Instance;
import org.domeray.scene.geometry.Mesh;
import org.domeray.scene.geometry.Shape;
import org.domeray.scene.geometry.Spheres;
import org.domeray.scene.show.Edit;
import org.domeray.scene.sky.Stars;
import org.domeray.show.Job;
import org.domeray.show.path.CameraPath;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code domeray info}. */
@Command(
        name = "info",
        description = "Check a scene, and total its first frame with instances multiplied out. List a show's shots.")
public final class InfoCommand extends BaseCommand {
    @Parameters(index = "0", paramLabel = "SCENE", description = SceneOptions.SCENE)
    Path file = Path.of("");

    @Mixin
    SceneOptions options = new SceneOptions();

    @Option(
            names = "--path",
            description =
                    "Add a table of the camera in each frame: place, speed, rate of turn, nearest surface and parallax.")
    boolean path;

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    public Integer call() {
        Job job = options.request(file).jobWithoutFiles();
        job.tellWarnings(this::warn);
        Edit.Part first = job.show().edit().at(job.frames().first()).get(0);
        SceneLoader.Loaded loaded = job.show().load(first.shot());
        Report report = totals(job, loaded.scene().snapshot(first.frame()));
        GridReport grids = new GridReport(loaded.volumes());
        List<ColumnUse> columns = loaded.columns();
        List<Report> shots = job.show().hasShots() ? ShowReport.shots(job.show()) : List.of();
        CameraPath followed = new CameraPath(job, path);
        warn(followed.warnings());
        List<Report> points = path ? ShowReport.path(followed, job.show().hasShots()) : List.of();
        if (json) {
            report.add("grids", grids.reports())
                    .add("columns", columns.stream().map(InfoCommand::describe).toList())
                    .add("shots", shots)
                    .add("path", points);
        }
        report.print(out(), json);
        if (!json) {
            printColumns(columns);
            grids.print(out());
            Report.printTable(shots, out());
            Report.printTable(points, out());
        }
        return 0;
    }

    private static Report totals(Job job, Snapshot snapshot) {
        Show.Format scene = job.show().format();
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
                .add("frames", job.frames().size())
                .add("fps", scene.fps())
                .add("bounds", contents.bounds());
        if (snapshot.lodState() != null) {
            LodSelection drawn = new LodSelector().select(snapshot);
            report.add("drawn_triangles", Math.round(drawn.total(instance -> instance.count(Mesh.class))))
                    .add("drawn_instances", Math.round(drawn.total(instance -> 1)))
                    .add("device_triangles", stored(drawn.instances()))
                    .add("sample_share", LodSelector.sampleShare(snapshot));
        }
        return report;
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
