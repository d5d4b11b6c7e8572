package org.switchback.reply.spill;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.IOUtils;

/** A temporary file that grows at its end and is read anywhere, a block at a time. Only its owner may read it. */
final class BlockFile extends OutputStream {
    private static final int BLOCK = 16 * 1024;

    private final FileChannel channel = FileChannel.open(
            Files.createTempFile("switchback-", ".items"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);

    /** The bytes after the last whole block. They stay here if the disk is full, and so can still be read. */
    private final ByteBuffer tail = ByteBuffer.allocate(BLOCK);

    private final ByteBuffer lastRead = ByteBuffer.allocate(BLOCK);
    private long lastReadStart = -1;
    private long tailStart;
    private long readAt;

    /** Reads from the place that {@link #seek} has set. */
    final InputStream input = new InputStream() {
        @Override
        public int read() throws IOException {
            return blockToRead()[(int) (readAt++ % BLOCK)] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int from = (int) (readAt % BLOCK);
            int part = Math.min(length, BLOCK - from);
            System.arraycopy(blockToRead(), from, into, offset, part);
            readAt += part;
            return part;
        }
    };

    BlockFile() throws IOException {}

    long size() {
        return tailStart + tail.position();
    }

    void seek(long place) {
        readAt = place;
    }

    private byte[] blockToRead() throws IOException {
        long start = readAt - readAt % BLOCK;
        if (start != tailStart && start != lastReadStart) {
            IOUtils.readFully(channel.position(start), lastRead.clear());
            lastReadStart = start;
        }
        return (start == tailStart ? tail : lastRead).array();
    }

    @Override
    public void write(int oneByte) throws IOException {
        makeRoom();
        tail.put((byte) oneByte);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            makeRoom();
            int part = Math.min(length - done, tail.remaining());
            tail.put(bytes, offset + done, part);
            done += part;
        }
    }

    private void makeRoom() throws IOException {
        if (!tail.hasRemaining()) {
            for (ByteBuffer rest = tail.duplicate().flip(); rest.hasRemaining(); ) {
                channel.write(rest, tailStart + rest.position());
            }
            tailStart += BLOCK;
            tail.clear();
        }
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(channel);
    }
}
