package org.switchback.reply.spill;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.reply.Item;

/** One query's temporary file of items, which is made when it is first needed. Thread-safe. */
public final class ItemFile implements AutoCloseable {
    /** What {@link #append} gives if the disk takes no more. The items must then stay in memory. */
    public static final long NOT_WRITTEN = -1;

    private record Open(BlockFile bytes, DataOutputStream out, DataInputStream in, ItemCodec codec) {}

    private @Nullable Open file;
    private boolean writable = true;

    /** Gives the place at which {@link #read} finds the items, or {@link #NOT_WRITTEN}. */
    public synchronized long append(List<Item> items) {
        if (!writable) {
            return NOT_WRITTEN;
        }
        try {
            if (file == null) {
                BlockFile bytes = new BlockFile();
                file = new Open(bytes, new DataOutputStream(bytes), new DataInputStream(bytes.input), new ItemCodec());
            }
            long place = file.bytes().size();
            file.codec().write(items, file.out());
            return place;
        } catch (IOException e) {
            writable = false;
            return NOT_WRITTEN;
        }
    }

    public synchronized List<Item> read(long place) {
        Open open = requireNonNull(file);
        try {
            open.bytes().seek(place);
            return open.codec().read(open.in());
        } catch (ClosedChannelException e) {
            throw new SwitchbackException(Code.DEADLINE_PASSED, "The query was cancelled.", e);
        } catch (IOException e) {
            throw new SwitchbackException(
                    Code.SERVICE_FAILED,
                    "A long list could not be read back from its temporary file (" + e.getMessage()
                            + "). Name another folder for it with -Djava.io.tmpdir.",
                    e);
        }
    }

    @Override
    public synchronized void close() {
        writable = false;
        if (file != null) {
            file.bytes().close();
        }
    }
}
