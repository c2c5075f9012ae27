package org.domeray.scene.show;

import java.util.List;
import java.util.stream.Collectors;
import org.domeray.animation.FrameList;

/** Shots in order, of which at most two are seen at once. */
public record Edit(List<Shot> shots) {
    /** That of a scene by itself, whose frames are its own. */
    public static final Edit WHOLE = new Edit(List.of(new Shot("", 0, FrameList.LAST_FRAME + 1, 0, 0, 0, 0)));

    /**
     * One shot's part in a frame.
     *
     * @param shot its index
     * @param frame as its own scene counts
     * @param weight its share of the light
     */
    public record Part(int shot, int frame, double weight) {}

    public int frames() {
        return shots.get(shots.size() - 1).last();
    }

    /** The outgoing shot comes first. The frame must be one of the show's. */
    public List<Part> at(int frame) {
        int low = 0;
        for (int high = shots.size(); high - low > 1; ) {
            int middle = (low + high) >>> 1;
            boolean begun = shots.get(middle).first() <= frame;
            low = begun ? middle : low;
            high = begun ? high : middle;
        }
        double share = shots.get(low).share(frame);
        return share == 1
                ? List.of(partOf(low, frame, 1))
                : share == 0
                        ? List.of(partOf(low - 1, frame, 1))
                        : List.of(partOf(low - 1, frame, 1 - share), partOf(low, frame, share));
    }

    private Part partOf(int index, int frame, double share) {
        Shot shot = shots.get(index);
        return new Part(index, shot.ownFirst() + frame - shot.first(), share * shot.gain(frame));
    }

    /** Of the shots in a frame. */
    public String namesAt(int frame) {
        return at(frame).stream().map(part -> shots.get(part.shot).name()).collect(Collectors.joining(" / "));
    }
}
