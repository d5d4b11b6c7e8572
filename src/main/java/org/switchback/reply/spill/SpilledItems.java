package org.switchback.reply.spill;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.switchback.reply.Item;

/** A branch's items, which the garbage collector may drop because a file has them. They are read back when wanted. */
public final class SpilledItems extends AbstractList<Item> {
    private final ItemFile file;
    private final long place;
    private final int size;
    private volatile Reference<List<Item>> loaded;

    private SpilledItems(ItemFile file, long place, List<Item> items) {
        this.file = file;
        this.place = place;
        this.size = items.size();
        this.loaded = new WeakReference<>(items);
    }

    /** An equal root whose branches hold no item in memory, as far as the disk has room. */
    public static Item spill(Item root, ItemFile file) {
        return new Item(
                root.term(),
                root.branches().stream().map(branch -> spill(branch, file)).toList());
    }

    private static Item.Branch spill(Item.Branch branch, ItemFile file) {
        long place = branch.items().isEmpty() ? ItemFile.NOT_WRITTEN : file.append(branch.items());
        return place == ItemFile.NOT_WRITTEN
                ? branch
                : new Item.Branch(
                        branch.edge(),
                        new SpilledItems(file, place, branch.items()),
                        branch.selected(),
                        branch.completeness());
    }

    /** The file that has the branch's items, or null if they are in memory. */
    public static @Nullable ItemFile fileOf(Item.Branch branch) {
        return branch.items() instanceof SpilledItems spilled ? spilled.file : null;
    }

    private List<Item> items() {
        List<Item> items = loaded.get();
        if (items == null) {
            items = file.read(place);
            // Items that are wanted twice, as by a plan, tend to be wanted often. They stay while there is room.
            loaded = new SoftReference<>(items);
        }
        return items;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Item get(int position) {
        return items().get(position);
    }

    @Override
    public Iterator<Item> iterator() {
        return items().iterator();
    }
}
