package org.switchback.fuseki;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;

/** Holds a whole result before any of it is sent, so that a failure cannot cut it. Large ones go to a temporary file. */
public final class ResultBuffer extends OutputStream {
    private static final int MOST_IN_MEMORY = 1 << 20;

    private final long limit;
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream(1024);
    private OutputStream sink = memory;
    private @Nullable FileChannel file;
    private long size;

    public ResultBuffer(long limit) {
        this.limit = limit;
    }

    @Override
    public void write(int oneByte) throws IOException {
        makeRoom(1);
        sink.write(oneByte);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        makeRoom(length);
        sink.write(bytes, offset, length);
    }

    private void makeRoom(int length) throws IOException {
        size += length;
        if (size > limit) {
            throw new SwitchbackException(
                    Code.LIMIT_REACHED,
                    "The result is larger than " + limit + " bytes. Ask for less, or raise --max-result-bytes.");
        }
        if (size > MOST_IN_MEMORY && file == null) {
            file = FileChannel.open(
                    Files.createTempFile("switchback-", ".result"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            sink = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16);
            memory.writeTo(sink);
        }
    }

    long size() {
        return size;
    }

    /** In one piece if it is small, so that the socket gets one write. */
    void sendTo(OutputStream out) throws IOException {
        if (file == null) {
            memory.writeTo(out);
        } else {
            read().transferTo(out);
        }
    }

    /** All that was written. It can be read until {@link #discard}. */
    public InputStream read() throws IOException {
        sink.flush();
        return file == null
                ? new ByteArrayInputStream(memory.toByteArray())
                : Channels.newInputStream(file.position(0));
    }

    /** Not {@code close}, which some of Jena's writers call when they are done. */
    public void discard() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
