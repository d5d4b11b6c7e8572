package org.switchback.cli;

import static org.switchback.base.Spelling.count;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.jena.query.Query;
import org.jspecify.annotations.Nullable;
import org.switchback.Limit;
import org.switchback.Switchback;
import org.switchback.base.SwitchbackException;
import org.switchback.fuseki.ResultBuffer;
import org.switchback.fuseki.ResultFormat;
import org.switchback.fuseki.ResultStream;
import org.switchback.http.Caller;
import org.switchback.sparql.Answer;
import org.switchback.sparql.QueryHandle;
import org.switchback.sparql.QueryOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "query",
        description = "Answer one SPARQL query, without a server.",
        modelTransformer = LimitOptions.class,
        abbreviateSynopsis = true,
        sortOptions = false)
final class QueryCommand implements Callable<Integer> {
    private static final int MOST_NOTES = 20;
    /** What a shell reports for a program that SIGPIPE has ended. */
    private static final int BROKEN_PIPE = 141;

    enum Table {
        TEXT,
        CSV,
        TSV,
        JSON,
        XML
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private CatalogOption catalog;

    @Mixin
    private QueryArguments arguments;

    @Option(
            names = "--results",
            paramLabel = "FORMAT",
            description = "text (the default), csv, tsv, json or xml. Graphs are written as Turtle.")
    private @Nullable Table results;

    @Option(
            names = "--stream",
            description = "Write rows as they are found, by default as tsv. Exits 3 if unproven, and 4 if partial.")
    private boolean stream;

    @Option(
            names = DiskOptions.RESUME,
            paramLabel = "DIR",
            description = "Keep this job's replies in a folder, and use those already there at any age.")
    @Nullable
    Path job;

    @Mixin
    private SourceOptions sources;

    private final QueryHandle handle = new QueryHandle();

    @Override
    public Integer call() throws IOException {
        if (stream && results == Table.TEXT) {
            throw new ParameterException(
                    spec.commandLine(),
                    "A text table needs all rows first. With --stream, choose csv, tsv, json or xml.");
        }
        QueryOptions options = arguments.options(spec);
        String text = arguments.text(spec);
        try (Switchback switchback = sources.settings(spec, catalog.locations()).open();
                StopOnSignal unused = new StopOnSignal(handle::stop, options.partialOnError())) {
            try {
                return report(answer(switchback, switchback.parse(text), options));
            } catch (SwitchbackException e) {
                return report(e);
            }
        }
    }

    private Answer answer(Switchback switchback, Query query, QueryOptions options) throws IOException {
        long maxBytes = switchback.limit(Limit.MAX_RESULT_BYTES);
        Answer found;
        try (ProgressLine line = Main.onTerminal(spec)
                ? ProgressLine.onStandardError()
                : new ProgressLine(spec.commandLine().getErr())) {
            Supplier<Caller.Progress> progress =
                    () -> handle.progress().orElse(new Caller.Progress(0, 0, Duration.ZERO));
            if (Main.onTerminal(spec)) {
                line.follow(progress);
            } else {
                line.tellOfLongWaits(progress);
            }
            if (stream && !query.isAskType()) {
                ResultStream rows = new ResultStream(
                        ResultFormat.givesGraph(query) ? ResultFormat.NT : format(query),
                        query.getProjectVars(),
                        new StreamedOutput(spec.commandLine().getOut(), line, handle::stop, maxBytes));
                try {
                    return rows.finish(
                            switchback.withEngine(engine -> engine.stream(query, options, handle, rows)), options);
                } finally {
                    rows.flush();
                }
            }
            found = switchback.withEngine(engine -> engine.answer(query, options, handle));
        }
        return print(found, options, query, maxBytes);
    }

    private ResultFormat format(Query query) {
        Table table = results != null ? results : stream ? Table.TSV : Table.TEXT;
        return ResultFormat.givesGraph(query) ? ResultFormat.TURTLE : ResultFormat.valueOf(table.name());
    }

    private int report(Answer answer) {
        if (spec.commandLine().getOut().checkError()) {
            return reportCutOutput();
        }
        PrintWriter err = spec.commandLine().getErr();
        String status = answer.status().label() + ", " + count(answer.calls(), "call");
        if (!stream) {
            err.println(status);
        }
        note("  ", answer.doubts());
        note("warning: ", answer.warnings());
        if (!stream) {
            return 0;
        }
        err.println(status);
        return switch (answer.status()) {
            case COMPLETE -> 0;
            case UNPROVEN -> 3;
            case PARTIAL -> 4;
        };
    }

    private int report(SwitchbackException failure) {
        if (handle.progress().isEmpty()) {
            throw failure;
        }
        return spec.commandLine().getOut().checkError() ? reportCutOutput() : failed(failure.getMessage());
    }

    private int reportCutOutput() {
        return stream && StreamedOutput.isPipe() ? BROKEN_PIPE : failed("The result could not be written to its end.");
    }

    private int failed(String message) {
        PrintWriter err = spec.commandLine().getErr();
        err.println(ControlEscaper.escape(message));
        err.println(
                "failed, " + count(handle.progress().map(Caller.Progress::sent).orElse(0), "call"));
        return 1;
    }

    /** Returns the answer as written, which is no longer exact if the format had to replace a character. */
    private Answer print(Answer answer, QueryOptions options, Query query, long maxBytes) throws IOException {
        ResultFormat format = format(query);
        PrintWriter out = spec.commandLine().getOut();
        ResultBuffer buffer = new ResultBuffer(maxBytes);
        Answer written;
        try {
            written = format.write(answer, options, query, buffer);
            Reader reader = new InputStreamReader(buffer.read(), StandardCharsets.UTF_8);
            char[] chunk = new char[8192];
            for (int length = reader.read(chunk); length >= 0; length = reader.read(chunk)) {
                String part = new String(chunk, 0, length);
                out.print(format == ResultFormat.TEXT ? ControlEscaper.escape(part) : part);
            }
        } finally {
            buffer.discard();
        }
        return written;
    }

    private void note(String prefix, List<String> notes) {
        PrintWriter err = spec.commandLine().getErr();
        notes.stream().limit(MOST_NOTES).forEach(note -> err.println(prefix + ControlEscaper.escape(note)));
        if (notes.size() > MOST_NOTES) {
            err.println(prefix + "and " + (notes.size() - MOST_NOTES) + " more; explain --run lists them.");
        }
    }
}
