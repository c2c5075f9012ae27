package org.domeray.cli.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.domeray.cli.progress.Report;
import org.domeray.error.Failures;
import org.domeray.load.volume.Look;
import org.domeray.load.volume.VolumeFile;
import org.domeray.load.volume.grid.StoredGrid;
import org.domeray.math.Box;
import org.domeray.scene.volume.GridStatistics;
import org.domeray.scene.volume.VoxelGrid;

/** What {@code info} says of each grid in a scene's volume files. */
final class GridReport {
    /** @param fault why it cannot be read, if it has no {@code grid} */
    private record Row(String file, StoredGrid stored, Optional<Facts> facts, String fault) {}

    private record Facts(Box bounds, double voxelSize, GridStatistics values, long bytes, Look look) {}

    private final List<Row> rows = new ArrayList<>();

    GridReport(List<VolumeFile> files) {
        for (VolumeFile file : files) {
            for (int i = 0; i < file.grids().size(); i++) {
                StoredGrid stored = file.grids().get(i);
                try {
                    VoxelGrid grid = file.inspect(i);
                    Facts facts = new Facts(
                            grid.bounds(),
                            grid.voxelSize(),
                            grid.statistics(),
                            4L * grid.words().length,
                            Look.of(grid, stored.kind()));
                    rows.add(new Row(file.name(), stored, Optional.of(facts), ""));
                } catch (IOException e) {
                    rows.add(new Row(file.name(), stored, Optional.empty(), Failures.reason(e)));
                }
            }
        }
    }

    List<Report> reports() {
        return rows.stream().map(GridReport::describe).toList();
    }

    private static Report describe(Row row) {
        Report report = new Report()
                .add("file", row.file)
                .add("grid", row.stored.name())
                .add("type", row.stored.type());
        return row.facts
                .map(facts -> report.add("least", facts.values.least())
                        .add("most", facts.values.most())
                        .add("voxel_size", facts.voxelSize)
                        .add("bytes", facts.bytes)
                        .add("bounds", facts.bounds)
                        .add("suggested", facts.look.toString()))
                .orElseGet(() -> report.add("fault", row.fault));
    }

    void print(PrintWriter out) {
        String file = "";
        for (Row row : rows) {
            if (!row.file.equals(file)) {
                file = row.file;
                out.println("grids of " + file);
            }
            out.printf(
                    Locale.ROOT,
                    "  %-15s %s%s%n",
                    row.stored.name(),
                    row.stored.type(),
                    row.facts.map(GridReport::words).orElse(": " + row.fault));
        }
    }

    private static String words(Facts facts) {
        String range = ", from " + Report.brief(facts.values.least()) + " to " + Report.brief(facts.values.most());
        return facts.bounds.isEmpty()
                ? range + ", so it is empty"
                : String.format(
                        Locale.ROOT,
                        "%s%n%18sin %s, with voxels of %s%n%18stry %s",
                        range,
                        "",
                        Report.brief(facts.bounds),
                        Report.brief(facts.voxelSize),
                        "",
                        facts.look);
    }
}
