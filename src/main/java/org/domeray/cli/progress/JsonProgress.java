package org.domeray.cli.progress;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.domeray.device.Device;
import org.domeray.show.Estimate;
import org.domeray.show.SequenceFile;

/** One JSON object on each line, for a farm's scripts. */
public final class JsonProgress extends ProgressDisplay {
    private final PrintWriter out;

    public JsonProgress(PrintWriter out, LongSupplier nanoseconds) {
        super(nanoseconds, 1);
        this.out = out;
    }

    @Override
    public void started(List<Device> devices) {
        print(event("start")
                .add("devices", devices.stream().map(Device::toString).collect(Collectors.joining(", "))));
    }

    @Override
    public void rejected(SequenceFile picture, String reason) {
        print(event("again", picture).add("reason", reason));
    }

    @Override
    public void planned(int frames, int replaced, int kept) {
        print(event("plan").add("frames", frames).add("replaced", replaced).add("kept", kept));
    }

    @Override
    public void estimated(int frames, Estimate estimate) {
        print(event("estimate")
                .add("frames", frames)
                .add("sampled", estimate.sampled().toString())
                .add("start_seconds", estimate.startSeconds())
                .add("seconds", estimate.seconds())
                .add("bytes", estimate.bytes())
                .add("free_bytes", estimate.freeBytes()));
    }

    @Override
    void showChecked(int checked, int total) {
        print(event("check").add("checked", checked).add("files", total));
    }

    @Override
    void showTraced(int frame, double fraction, double secondsLeft) {
        print(event("progress").add("frame", frame).add("fraction", fraction).add("seconds_left", secondsLeft));
    }

    @Override
    void showSaved(SequenceFile picture) {
        print(event("saved", picture));
    }

    @Override
    void showFinished(int saved, double seconds) {
        print(event("done").add("files", saved).add("seconds", seconds));
    }

    private static Report event(String name) {
        return new Report().add("event", name);
    }

    private static Report event(String name, SequenceFile picture) {
        return event(name)
                .add("frame", picture.frame())
                .add("file", picture.file().toString());
    }

    private void print(Report event) {
        event.print(out, true);
        out.flush();
    }
}
