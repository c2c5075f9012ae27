package org.domeray.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.domeray.animation.FrameList;
import org.domeray.delivery.Audit;
import org.domeray.scene.show.Shot;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;

/**
 * What the headers of a sequence's files say.
 *
 * @param stale those that are there, and unreadable or unlike the scene or the others
 * @param shots as the files record them
 */
public record Marks(FrameList missing, FrameList stale, List<Shot> shots, List<String> warnings) {
    static final Marks NONE = new Marks(new FrameList(List.of()), new FrameList(List.of()), List.of(), List.of());

    static Marks of(Audit audit, List<Stamp.Reading> readings) {
        Set<Integer> missing = new TreeSet<>();
        List<Shot> shots = new ArrayList<>();
        for (int i = 0; i < readings.size(); i++) {
            int frame = audit.pictures().get(i).frame();
            Stamp stamp = readings.get(i).stamp();
            String name = stamp == null ? "" : stamp.get(StampKey.SHOT);
            if (readings.get(i).equals(Stamp.Reading.MISSING)) {
                missing.add(frame);
            } else if (!name.isEmpty()) {
                int first =
                        !shots.isEmpty() && shots.get(shots.size() - 1).name().equals(name)
                                ? shots.remove(shots.size() - 1).first()
                                : frame;
                shots.add(new Shot(name, first, frame - first + 1, 1, 0, 0, 0));
            }
        }
        return new Marks(
                new FrameList(List.copyOf(missing)),
                new FrameList(audit.badFrames().numbers().stream()
                        .filter(frame -> !missing.contains(frame))
                        .toList()),
                shots,
                List.of());
    }
}
