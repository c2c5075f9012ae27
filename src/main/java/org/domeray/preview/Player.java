package org.domeray.preview;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.jspecify.annotations.Nullable;

/** Has a feed make the pictures that the browser's tabs ask for, on a thread of its own. A frame without a picture comes before another's refinement. */
final class Player implements AutoCloseable {
    private static final long POLL_MILLIS = 100;

    /** A request is held this long for a new picture. A tab that has been silent for some of them is gone. */
    private static final long HOLD_NANOS = TimeUnit.SECONDS.toNanos(1);

    private static final long GONE_NANOS = 3 * HOLD_NANOS;
    private static final int READ_AHEAD = 300;

    /** What a tab wants. While it plays, a draft will do. */
    record Request(PictureCache.Key key, boolean draft) {}

    private record Tab(Request request, long heard) {}

    private final Feed feed;
    private final Thread worker = new Thread(null, this::work, "domeray-preview", 16 << 20);
    private final PictureCache cache = new PictureCache();

    /** By their names, the one that has waited longest first. */
    private final Map<String, Tab> tabs = new LinkedHashMap<>();

    private volatile Feed.Sequence sequence = Feed.Sequence.UNREAD;
    private volatile String error = "";
    private volatile String activity = "Loading";
    private volatile boolean closed;

    private PictureCache.@Nullable Key refined;
    private Feed.@Nullable Refinement refinement;
    private long nextWatch = System.nanoTime();

    /** It closes the feed. */
    Player(Feed feed) {
        this.feed = feed;
        worker.setDaemon(true);
        worker.start();
    }

    Feed feed() {
        return feed;
    }

    Feed.Sequence sequence() {
        return sequence;
    }

    /** Why the files cannot be read; otherwise empty. */
    String error() {
        return error;
    }

    /** Empty while there is no work. */
    String activity() {
        return activity;
    }

    /** Waits a while for a picture other than the one that a tab has. The tab's next request ends the wait. */
    synchronized Optional<PictureCache.Entry> await(String name, Request request, String had)
            throws InterruptedException {
        Tab tab = new Tab(request, System.nanoTime());
        if (tabs.containsKey(name) && !tabs.get(name).request.equals(request)) {
            tabs.remove(name);
        }
        tabs.put(name, tab);
        notifyAll();
        while (!closed && tab.equals(tabs.get(name)) && System.nanoTime() - tab.heard < HOLD_NANOS) {
            Optional<PictureCache.Entry> news =
                    cache.get(request.key).filter(entry -> !entry.tag().equals(had));
            if (news.isPresent()) {
                return news;
            }
            wait(POLL_MILLIS);
        }
        return Optional.empty();
    }

    /** The most urgent, if there is any. */
    private synchronized Optional<Request> choose() {
        tabs.values().removeIf(tab -> System.nanoTime() - tab.heard > GONE_NANOS);
        List<Request> requests = tabs.values().stream()
                .map(Tab::request)
                .filter(request -> indexOf(request) >= 0)
                .toList();
        return requests.stream()
                .filter(request -> cache.get(request.key).isEmpty())
                .findFirst()
                .or(() -> requests.stream()
                        .filter(request -> !request.draft
                                && cache.get(request.key)
                                        .map(PictureCache.Entry::picture)
                                        .filter(picture -> !picture.quality().isFinal())
                                        .isPresent())
                        .min(Comparator.comparing(request -> !request.key.equals(refined))))
                .or(() -> requests.stream()
                        .filter(request -> feed.readsAhead())
                        .flatMap(request -> ahead(request).stream())
                        .findFirst());
    }

    private int indexOf(Request request) {
        return Collections.binarySearch(sequence.frames().numbers(), request.key.frame());
    }

    /** The draft of the next frame that has none, so that playing can start at the rate. */
    private Optional<Request> ahead(Request shown) {
        List<Integer> frames = sequence.frames().numbers();
        Set<Integer> missing = Set.copyOf(feed.marks().missing().numbers());
        for (int i = 1, index = indexOf(shown); i < Math.min(READ_AHEAD, frames.size()); i++) {
            PictureCache.Key key = new PictureCache.Key(frames.get((index + i) % frames.size()), shown.key.denoised());
            Optional<PictureCache.Entry> known = cache.get(key);
            if (known.isEmpty() && !missing.contains(key.frame())) {
                return Optional.of(new Request(key, true));
            }
            if (known.isPresent() && !PictureCache.holds(i, known.get())) {
                break;
            }
        }
        return Optional.empty();
    }

    /** A draft is finished though its tab has moved on, or playing would show nothing of a slow scene. */
    private boolean isUnwanted(Request request) {
        return closed || hasChanged() || (!request.draft && !choose().equals(Optional.of(request)));
    }

    /** Watching takes at most a tenth of the time. */
    private boolean hasChanged() {
        long start = System.nanoTime();
        if (start - nextWatch < 0) {
            return false;
        }
        if (feed.hasChanged()) {
            return true;
        }
        nextWatch = start + Math.max(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS), 10 * (System.nanoTime() - start));
        return false;
    }

    private void work() {
        try {
            long opened = open();
            while (!closed) {
                if (hasChanged() || (!error.isEmpty() && System.nanoTime() - opened > GONE_NANOS)) {
                    opened = open();
                }
                Optional<Request> request = awaitRequest();
                request.ifPresent(this::serve);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized Optional<Request> awaitRequest() throws InterruptedException {
        Optional<Request> request = error.isEmpty() ? choose() : Optional.empty();
        if (request.isEmpty()) {
            activity = "";
            TimeUnit.MILLISECONDS.timedWait(this, POLL_MILLIS);
        }
        return request;
    }

    /** Returns the time at which it ended. */
    private long open() {
        activity = "Loading";
        refined = null;
        refinement = null;
        try {
            sequence = feed.open();
            error = "";
        } catch (RuntimeException | OutOfMemoryError e) {
            error = messageOf(e);
        }
        return System.nanoTime();
    }

    private void serve(Request request) {
        activity = (feed.readsAhead() ? "Reading frame " : "Tracing frame ") + request.key.frame();
        try {
            if (refinement == null || !request.key.equals(refined) || !hasPicture(request)) {
                refined = request.key;
                refinement = feed.begin(request.key.frame(), request.key.denoised());
            }
            refinement
                    .next(request.draft, () -> isUnwanted(request))
                    .ifPresent(picture -> publish(() -> cache.put(request.key, picture)));
        } catch (RuntimeException | OutOfMemoryError e) {
            publish(() -> cache.fail(request.key, messageOf(e)));
        }
    }

    private synchronized boolean hasPicture(Request request) {
        return cache.get(request.key).map(PictureCache.Entry::picture).isPresent();
    }

    private synchronized void publish(Runnable change) {
        change.run();
        notifyAll();
    }

    static String messageOf(Throwable failure) {
        return failure instanceof InputException || failure instanceof ResourceException
                ? String.valueOf(failure.getMessage())
                : failure.toString();
    }

    @Override
    public void close() {
        publish(() -> closed = true);
        try {
            worker.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        feed.close();
    }
}
