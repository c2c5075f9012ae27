package org.domeray.show;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.domeray.animation.FrameList;
import org.domeray.error.Failures;
import org.domeray.error.ResourceException;
import org.domeray.film.composite.Composite;
import org.domeray.film.overlay.Slate;
import org.domeray.io.Leftovers;
import org.domeray.scene.camera.Eye;
import org.domeray.scene.show.Edit;
import org.domeray.show.stamp.Stamp;
import org.domeray.show.stamp.StampKey;

/**
 * Conforms a show's frames to its edit. After a shot has changed its length or its place, the files of the others are renamed, and
 * their slates drawn again. None is traced.
 *
 * <p>A file waits in a hidden folder between its two names, where the next run finds it if this one is killed.
 */
public final class Conform {
    private static final String WAITING = ".domeray-conform";

    /** {@code frame} is the number under which it was written. */
    private record Found(Path file, int frame, Stamp stamp) {}

    private record Identity(String frame, String eyes, String scene) {
        static Identity of(Stamp stamp) {
            return new Identity(stamp.get(StampKey.FRAME), stamp.get(StampKey.EYES), stamp.get(StampKey.SCENE));
        }
    }

    private record Move(Found from, SequenceFile to) {}

    private final Job job;
    private final List<Move> moves = new ArrayList<>();
    private final List<Found> strays = new ArrayList<>();
    private final List<SequenceFile> beyond = new ArrayList<>();

    /** Waiting files whose frames are in place, and those that fit no frame. */
    private final List<Path> copied = new ArrayList<>();

    private final List<Path> unplaced = new ArrayList<>();

    /** Finds what there is to do, for the whole show. It reads only headers, and loads no shot if all files are in place. */
    public Conform(Job job) {
        this.job = job;
        if (!job.show().hasShots() || !job.names().hasNumber()) {
            return;
        }
        int last = job.show().edit().frames();
        Set<Path> settled = new HashSet<>();
        Set<Identity> present = new HashSet<>();
        for (SequenceFile picture : job.pictures(job.names().onDisk())) {
            Stamp stamp = Stamp.peek(picture.file(), job.format()).stamp();
            if (stamp != null && picture.frame() >= 1 && picture.frame() <= last && isInPlace(stamp, picture.frame())) {
                settled.add(picture.file());
                present.add(Identity.of(stamp));
            } else if (stamp != null && !stamp.get(StampKey.SHOT).isEmpty()) {
                strays.add(new Found(picture.file(), picture.frame(), stamp));
                beyond.addAll(picture.frame() > last ? List.of(picture) : List.of());
            }
        }
        strays.addAll(waiting());
        match(job.pictures(FrameList.parse("1-" + last)).stream()
                .filter(picture -> !settled.contains(picture.file()))
                .toList());
        Set<Path> moved = moves.stream().map(move -> move.from.file).collect(Collectors.toSet());
        beyond.removeIf(picture -> moved.contains(picture.file()));
        strays.stream()
                .filter(found -> isWaiting(found.file) && !moved.contains(found.file))
                .forEach(found -> (present.contains(Identity.of(found.stamp)) ? copied : unplaced).add(found.file));
    }

    private Edit.Part leading(int frame) {
        List<Edit.Part> parts = job.show().edit().at(frame);
        return parts.get(Composite.leading(parts.stream().map(Edit.Part::weight).toList()));
    }

    private boolean isInPlace(Stamp stamp, int frame) {
        Edit.Part part = leading(frame);
        return stamp.get(StampKey.FRAME).equals(Integer.toString(part.frame()))
                && stamp.get(StampKey.SHOT)
                        .equals(FrameStamps.shortName(
                                job.show().edit().shots().get(part.shot()).name()));
    }

    private static Path folderOf(Path file) {
        return file.resolveSibling(WAITING);
    }

    /** Those that a killed run left. Each has its old name, after a word that keeps it apart from an earlier run's. */
    private List<Found> waiting() {
        List<Found> found = new ArrayList<>();
        for (List<Eye> eyes : job.eyes().files()) {
            String[] names = folderOf(job.names().file(0, eyes.get(0))).toFile().list();
            for (String name : names == null ? new String[0] : names) {
                Path file = folderOf(job.names().file(0, eyes.get(0))).resolve(name);
                Stamp stamp = Stamp.peek(file, job.format()).stamp();
                job.names()
                        .numberOf(name.substring(name.indexOf('-') + 1), eyes.get(0))
                        .ifPresent(frame ->
                                found.addAll(stamp == null ? List.of() : List.of(new Found(file, frame, stamp))));
            }
        }
        return found;
    }

    /** A file goes where its settings are right, so two shots of one scene keep their own. */
    private void match(List<SequenceFile> places) {
        Map<Identity, List<Found>> unused =
                strays.stream().collect(Collectors.groupingBy(found -> Identity.of(found.stamp)));
        Set<String> numbers =
                strays.stream().map(found -> found.stamp.get(StampKey.FRAME)).collect(Collectors.toSet());
        for (SequenceFile place : places) {
            if (!numbers.contains(Integer.toString(leading(place.frame()).frame()))) {
                continue;
            }
            List<Found> alike = unused.getOrDefault(Identity.of(job.stamp(place)), new ArrayList<>());
            Frame frame = job.frame(place.frame());
            alike.stream()
                    .filter(found -> found.stamp
                            .get(StampKey.SETTINGS)
                            .equals(job.stamps()
                                    .settingsHash(frame, place.eyes(), job.slate(place.frame(), found.frame))))
                    .min(Comparator.comparing(found -> !found.file.equals(place.file())))
                    .ifPresent(found -> {
                        alike.remove(found);
                        moves.addAll(found.file.equals(place.file()) ? List.of() : List.of(new Move(found, place)));
                    });
        }
    }

    /** Those that will be given a file, by their new numbers. */
    public FrameList frames() {
        return SequenceFile.framesOf(moves.stream().map(Move::to).toList());
    }

    /** Of files that belong to no frame. They are never deleted. */
    public List<String> warnings() {
        return Stream.concat(
                        beyond.stream()
                                .limit(1)
                                .map(first -> first.file() + ": the show ends at frame "
                                        + job.show().edit().frames() + ", so frames " + SequenceFile.framesOf(beyond)
                                        + " are left from another edit; delete them"),
                        unplaced.stream()
                                .limit(1)
                                .map(first -> first.resolveSibling("") + ": a run that was ended left "
                                        + unplaced.size()
                                        + " files here that fit no frame; give that run's flags, or delete them"))
                .toList();
    }

    /**
     * A file that stands where another belongs, and belongs nowhere itself, is replaced, as rendering would replace it.
     *
     * @param progress is told how many files are in place, and of how many
     */
    public void run(BiConsumer<Integer, Integer> progress) {
        if (moves.isEmpty() && copied.isEmpty()) {
            return;
        }
        Path lock = folderOf(job.names().file(0, job.eyes().all().get(0))).resolve("lock");
        try {
            Files.createDirectories(lock.resolveSibling(""));
            try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                // Another run may also have come and gone since the files were read.
                if (!Leftovers.claim(channel)
                        || !moves.stream()
                                .allMatch(move -> move.from.stamp.equals(
                                        Stamp.peek(move.from.file, job.format()).stamp()))) {
                    throw new ResourceException(
                            job.names() + ": another run is renumbering these frames; run again when it has ended");
                }
                move(progress);
                copied.forEach(file -> file.toFile().delete());
                lock.toFile().delete();
            }
        } catch (IOException e) {
            throw new ResourceException(
                    lock + ": cannot write it: " + Failures.reason(e) + ". Check the folder's permissions", e);
        }
        // This fails unless the folder is empty.
        job.eyes()
                .all()
                .forEach(eye -> folderOf(job.names().file(0, eye)).toFile().delete());
    }

    private void move(BiConsumer<Integer, Integer> progress) {
        String word = Long.toHexString(System.currentTimeMillis());
        List<Path> waiting = new ArrayList<>();
        for (Move move : moves) {
            Path file = move.from.file;
            waiting.add(isWaiting(file) ? file : rename(file, folderOf(file).resolve(word + "-" + file.getFileName())));
        }
        for (int i = 0; i < moves.size(); i++) {
            Move move = moves.get(i);
            Frame frame = job.frame(move.to.frame());
            if (frame.slate().isPresent()
                    && !Slate.covers(frame.leading().snapshot().camera().lens())) {
                SlatePatch.write(
                        job, waiting.get(i), move.to, job.stamp(move.to).taking(StampKey.PROVENANCE, move.from.stamp));
                waiting.get(i).toFile().delete();
            } else {
                rename(waiting.get(i), move.to.file());
            }
            progress.accept(i + 1, moves.size());
        }
    }

    private static boolean isWaiting(Path file) {
        return file.resolveSibling("").endsWith(WAITING);
    }

    private static Path rename(Path from, Path to) {
        try {
            Files.createDirectories(to.toAbsolutePath().resolveSibling(""));
            return Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new ResourceException(
                    from + ": cannot rename it: " + Failures.reason(e)
                            + ". Check the folder's permissions and that nothing else works in it, then run again",
                    e);
        }
    }
}
