package org.domeray.io;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.regex.Pattern;
import org.domeray.error.Failures;
import org.domeray.error.InputException;
import org.domeray.error.ResourceException;
import org.domeray.error.Shutdown;

/** A file that appears under its final name only once it is whole and on the disk. */
public final class AtomicFile {
    /** Reasons for which a retry cannot help. Anything else, such as a full disk, may pass. */
    private static final Pattern LASTING =
            Pattern.compile("(?i)read-only|not a directory|is a directory|too long|not permitted");

    private final Path target;
    private final Path temporary;
    private final Runnable removal;
    private final FileChannel channel;

    /** Creates missing folders, and a hidden file beside the target. */
    public AtomicFile(Path target) {
        this.target = target;
        this.temporary = Leftovers.beside(target);
        File file = temporary.toFile();
        this.removal = () -> removeAtEnd(file);
        try {
            if (Files.isDirectory(target)) {
                throw new FileSystemException(target.toString(), null, "it is a directory");
            }
            Path folder = requireNonNull(target.toAbsolutePath().getParent());
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            requireLegalName(target);
            channel = create();
        } catch (IOException e) {
            Shutdown.forget(removal);
            throw failure(e);
        }
        Leftovers.claim(channel);
    }

    /** The removal is arranged first, since the heap may run out between making the file and returning it. */
    private synchronized FileChannel create() throws IOException {
        Shutdown.atEnd(removal);
        if (Shutdown.hasBegun()) {
            throw new IOException("the process is ending");
        }
        return FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** Waits for {@link #create}. Unlike {@link Files}, this needs no heap for a name in Latin-1. */
    private synchronized void removeAtEnd(File file) {
        file.delete();
    }

    /** Fails now as writing the file would fail later. */
    public static void requireWritable(Path target) {
        new AtomicFile(target).discard();
    }

    public static void write(Path target, byte[] bytes) {
        AtomicFile output = new AtomicFile(target);
        try {
            output.append(bytes);
            output.commit();
        } catch (IOException e) {
            throw output.failure(e);
        } finally {
            output.discard();
        }
    }

    public static void copy(Path source, Path target) {
        AtomicFile output = new AtomicFile(target);
        try {
            Files.copy(source, Channels.newOutputStream(output.channel));
            output.commit();
        } catch (IOException e) {
            throw output.failure(e);
        } finally {
            output.discard();
        }
    }

    /** For another program to write to. */
    public Path temporary() {
        return temporary;
    }

    /** Asking for a file fails at once if the file system cannot hold its name. */
    private static void requireLegalName(Path target) throws IOException {
        try {
            Files.size(target);
        } catch (NoSuchFileException e) {
            return;
        }
    }

    public void append(byte[] bytes) throws IOException {
        append(ByteBuffer.wrap(bytes));
    }

    public void append(ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    public long position() throws IOException {
        return channel.position();
    }

    public void seek(long position) throws IOException {
        channel.position(position);
    }

    /** The file is renamed while it is still claimed, so that nobody takes it for a leftover. */
    public void commit() throws IOException {
        channel.force(true);
        try {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException e) {
            throw new IOException("its temporary file was removed", e);
        }
        Shutdown.forget(removal);
        channel.close();
    }

    /** Removes the file unless it was committed. */
    public void discard() {
        try (channel) {
            Files.deleteIfExists(temporary);
        } catch (IOException e) {
            System.err.println("domeray: warning: cannot remove " + temporary + ": " + Failures.reason(e));
        }
        Shutdown.forget(removal);
    }

    public RuntimeException failure(IOException cause) {
        String reason = Failures.reason(cause);
        String message = target + ": cannot write: " + reason;
        if (cause instanceof AccessDeniedException
                || cause instanceof FileAlreadyExistsException
                || cause instanceof NoSuchFileException
                || LASTING.matcher(reason).find()) {
            return new InputException(message + ". Choose a name in a folder that you may write to", cause);
        }
        return new ResourceException(message + ". Free some space or check the disk, then run again", cause);
    }
}
