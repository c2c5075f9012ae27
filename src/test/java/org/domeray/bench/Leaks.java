package org.domeray.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.domeray.Puppet;
import org.domeray.Stage;
import org.domeray.device.Devices;
import org.domeray.render.DeviceSetup;
import org.domeray.show.Job;
import org.domeray.show.JobRunner;
import org.domeray.show.Progress;
import org.domeray.show.RenderRequest;

/** Memory over a long sequence in which much is made anew for each frame. The heap is fixed, so the process's growth is native. */
final class Leaks {
    private static final int FRAMES = 1000;

    private Leaks() {}

    static void report(Stage stage) {
        stage.write("flag.gltf", Puppet.flag());
        Path scene = stage.scene("""
                render: {size: 256, samples: 1, shutter: 0.5, frames: 1-%d}
                film: {slate: true}
                camera: {position: {orbit: {radius: 4, period: 7}}, look_at: [0, 0, 0], tilt: 90}
                stars: {}
                lights: [{type: sun, direction: [1, 1, 1]}]
                objects: [{type: model, file: flag.gltf, animation: {loop: true}}]
                """.formatted(FRAMES));
        List<Object> command = new ArrayList<>(Stage.java(
                "-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch", "-cp", System.getProperty("java.class.path")));
        command.addAll(List.of(Leaks.class.getName(), scene, stage.folder() + "/leaks/####.png"));
        System.out.print(Bench.run(command.toArray()));
    }

    public static void main(String[] args) throws IOException {
        Job job = RenderRequest.of(Path.of(args[0]), List.of())
                .withOutput(args[1])
                .job();
        try (JobRunner runner = new JobRunner(DeviceSetup.of(List.of(Devices.best()), null, true, warning -> {}))) {
            for (int round = 1; round <= 4; round++) {
                runner.render(job, job.pictures(), Progress.SILENT);
                System.gc();
                Bench.say(
                        "After %d frames: heap %.1f MB, process %.1f MB",
                        round * FRAMES,
                        (Runtime.getRuntime().totalMemory()
                                        - Runtime.getRuntime().freeMemory())
                                * 1e-6,
                        Bench.megabytes("VmRSS"));
            }
        }
    }
}
