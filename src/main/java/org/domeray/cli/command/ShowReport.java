package org.domeray.cli.command;

import java.util.List;
import org.domeray.animation.Timecode;
import org.domeray.cli.progress.Report;
import org.domeray.load.Show;
import org.domeray.show.path.CameraPath;

/** What {@code info} says of a show's shots, and of a camera's path. */
final class ShowReport {
    private ShowReport() {}

    static List<Report> shots(Show show) {
        return show.edit().shots().stream()
                .map(shot -> new Report()
                        .add("name", shot.name())
                        .add("first", shot.first())
                        .add("last", shot.last())
                        .add("frames", shot.frames())
                        .add("in", Timecode.of(shot.first(), show.format().fps()))
                        .add("out", Timecode.of(shot.last(), show.format().fps()))
                        .add("dissolve", shot.dissolve()))
                .toList();
    }

    static List<Report> path(CameraPath path, boolean hasShots) {
        return path.points().stream()
                .map(point -> (hasShots
                                ? new Report().add("frame", point.frame()).add("shot", point.shot())
                                : new Report().add("frame", point.frame()))
                        .add("x", point.position().x())
                        .add("y", point.position().y())
                        .add("z", point.position().z())
                        .add("speed", point.speed())
                        .add("turn", point.turn())
                        .add("nearest", point.nearest())
                        .add("parallax_front", point.parallax().front())
                        .add("parallax_behind", point.parallax().behind()))
                .toList();
    }
}
