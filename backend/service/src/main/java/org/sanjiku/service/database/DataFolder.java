package org.sanjiku.service.database;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/** A lab's folder: private to its owner, and held by one process at a time. */
public final class DataFolder implements AutoCloseable {
    private static final String MARKER = "sanjiku-use";
    private static final String LOCK = "lock";

    private final Path path;
    private final FileChannel lock;

    /** A demo resets passwords and invents readings, so it must never open a real lab, nor a real lab a demo. */
    public enum Use {
        LAB,
        DEMO
    }

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    /** @throws IOException if no lab was ever started there */
    public static Use useOf(Path given) throws IOException {
        String found = marked(given);
        return Stream.of(Use.values())
                .filter(use -> use.name().equals(found))
                .findFirst()
                .orElseThrow(() -> new IOException(given + " holds no lab; name its folder with --data"));
    }

    private static String marked(Path folder) throws IOException {
        return Files.exists(folder.resolve(MARKER))
                ? Files.readString(folder.resolve(MARKER)).strip()
                : "";
    }

    public static DataFolder open(Path given, Use use) throws IOException {
        if (Files.isRegularFile(given)) {
            throw new IOException(given + " is a file; the data needs a folder");
        }
        Path path = Files.createDirectories(given).toRealPath();
        FileChannel lock = FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (lock.tryLock() == null) {
                throw new OverlappingFileLockException();
            }
            String found = marked(path);
            if (found.isEmpty()) {
                Files.writeString(path.resolve(MARKER), use.name(), StandardOpenOption.CREATE, StandardOpenOption.SYNC);
            } else if (!found.equals(use.name())) {
                throw new IOException(given + " holds " + (use == Use.LAB ? "a demo" : "a real lab")
                        + "; choose another folder with --data");
            }
            return new DataFolder(path, lock);
        } catch (IOException | OverlappingFileLockException e) {
            lock.close();
            throw e instanceof IOException io ? io : new IOException(given + " is in use by another Sanjiku", e);
        }
    }

    /** A subfolder that only the owner can enter. */
    public Path resolve(String name) throws IOException {
        Path folder = Files.createDirectories(path.resolve(name));
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        return folder;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
