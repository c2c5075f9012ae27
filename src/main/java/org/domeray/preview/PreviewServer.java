package org.domeray.preview;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.image.ImageFormat;
import org.domeray.io.Resources;
import org.jspecify.annotations.Nullable;

/** Serves the page, its state, its pictures and its sound, on loopback and to nobody else. No request names a file. */
public final class PreviewServer implements AutoCloseable {
    private static final Map<String, String> FILES = Map.of(
            "/index.html", "text/html; charset=utf-8",
            "/page.css", "text/css",
            "/page.js", "text/javascript",
            "/clock.js", "text/javascript",
            "/timeline.js", "text/javascript",
            "/view.js", "text/javascript",
            "/dome.js", "text/javascript");

    /** Any port, since a tunnel may have its own. Another name would be a site that has been pointed at this machine. */
    private static final Pattern HOST = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?");

    private static final Pattern PICTURE = Pattern.compile(
            "tab=(\\w{1,40})&frame=(\\d{1,7})&denoise=(true|false)&draft=(true|false)&had=([\\w-]{0,40})");
    private static final Pattern RANGE = Pattern.compile("bytes=(\\d{1,18})-(\\d{1,18})?");

    /** A browser asks for the rest when it needs it. */
    private static final int MOST_AUDIO_BYTES = 4 << 20;

    static {
        // Nagle's algorithm would hold each picture back for longer than a frame lasts.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final Player player;
    private final @Nullable Path audio;
    private final HttpServer server;
    private final ExecutorService threads;

    /** It closes the feed. Port 0 is any that is free. {@code audio} is null for the show's own. */
    public PreviewServer(Feed feed, @Nullable Path audio, int port) {
        this.audio = audio;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        } catch (IOException e) {
            feed.close();
            throw new InputException(
                    "--port: cannot listen on port " + port + " (" + Failures.reason(e)
                            + "); choose another, or 0 for any that is free",
                    e);
        }
        player = new Player(feed);
        threads = Executors.newCachedThreadPool();
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getRawPath().replaceFirst("^/$", "/index.html");
            Matcher query =
                    PICTURE.matcher(String.valueOf(exchange.getRequestURI().getRawQuery()));
            Path sound = audio != null ? audio : player.sequence().audio();
            if (!HOST.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Host")))
                    .matches()) {
                say(exchange, 403, "Open this page as localhost.");
            } else if (!exchange.getRequestMethod().equals("GET")) {
                say(exchange, 405, "Only GET is served.");
            } else if (FILES.containsKey(path)) {
                send(exchange, 200, FILES.get(path), Resources.bytes("preview" + path));
            } else if (path.equals("/state")) {
                send(
                        exchange,
                        200,
                        "application/json",
                        PageJson.state(player, sound).getBytes(StandardCharsets.UTF_8));
            } else if (path.equals("/picture") && query.matches()) {
                sendPicture(exchange, query);
            } else if (path.equals("/audio") && sound != null) {
                sendAudio(exchange, sound);
            } else {
                say(exchange, 404, "There is no such page.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A picture, the reason why the frame has none, or no news. */
    private void sendPicture(HttpExchange exchange, Matcher query) throws IOException, InterruptedException {
        PictureCache.Key key =
                new PictureCache.Key(Integer.parseInt(query.group(2)), Boolean.parseBoolean(query.group(3)));
        Optional<PictureCache.Entry> news = player.await(
                query.group(1), new Player.Request(key, Boolean.parseBoolean(query.group(4))), query.group(5));
        if (news.isEmpty()) {
            say(exchange, 204, "");
            return;
        }
        Picture picture = news.get().picture();
        exchange.getResponseHeaders().set("Domeray-Tag", news.get().tag());
        if (picture == null) {
            say(exchange, 200, news.get().failure());
        } else {
            exchange.getResponseHeaders().set("Domeray-Picture", PageJson.describe(picture));
            send(exchange, 200, picture.format() == ImageFormat.PNG ? "image/png" : "image/jpeg", picture.bytes());
        }
    }

    /** A browser seeks by ranges of bytes, and tells the format by itself. */
    private static void sendAudio(HttpExchange exchange, Path file) throws IOException {
        try (SeekableByteChannel channel = Files.newByteChannel(file)) {
            Matcher range =
                    RANGE.matcher(String.valueOf(exchange.getRequestHeaders().getFirst("Range")));
            long first = range.matches() ? Long.parseLong(range.group(1)) : 0;
            long last = Math.min(
                    channel.size() - 1,
                    range.matches() && range.group(2) != null ? Long.parseLong(range.group(2)) : Long.MAX_VALUE);
            if (first > last) {
                say(exchange, 416, "");
                return;
            }
            byte[] part = Channels.newInputStream(channel.position(first))
                    .readNBytes((int) Math.min(last - first + 1, MOST_AUDIO_BYTES));
            exchange.getResponseHeaders().set("Accept-Ranges", "bytes");
            exchange.getResponseHeaders()
                    .set("Content-Range", "bytes " + first + "-" + (first + part.length - 1) + "/" + channel.size());
            send(exchange, 206, "application/octet-stream", part);
        }
    }

    private static void say(HttpExchange exchange, int status, String text) throws IOException {
        send(exchange, status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
    }

    private static void send(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        Map.of(
                        "Content-Type", type,
                        "Cache-Control", "no-store",
                        "X-Content-Type-Options", "nosniff",
                        "Cross-Origin-Resource-Policy", "same-origin",
                        "Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'")
                .forEach(exchange.getResponseHeaders()::set);
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
        player.close();
    }
}
