package org.switchback.sparql.eval;

import java.net.http.HttpClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.http.HttpEnv;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.util.Context;
import org.switchback.base.SwitchbackException;
import org.switchback.base.SwitchbackException.Code;
import org.switchback.proof.Reason;

/** {@code SERVICE}, where it is allowed: Jena sends the pattern as written. */
public record ServiceOperator(OpService service) implements PhysicalOperator {
    @Override
    public void run(Binding hints, EvaluationScope scope, Consumer<Binding> sink) {
        QueryRuntime runtime = scope.runtime();
        String name = "SERVICE <" + service.getService() + ">";
        List<Binding> rows = new ArrayList<>();
        try {
            fetch(runtime, rows);
        } catch (RuntimeException e) {
            runtime.deadline().check();
            if (runtime.deadline().remaining().isNegative()) {
                runtime.fail(
                        new SwitchbackException(Code.DEADLINE_PASSED, name + " was stopped: the query has ended.", e));
            } else if (service.getSilent()) {
                rows = List.of(BindingFactory.empty());
                scope.doubt(Doubt.about(
                        () -> name,
                        Reason.Code.CALL_FAILED,
                        "it failed, and SILENT put one empty row in its place",
                        "Leave SILENT out to see the failure."));
            } else {
                runtime.fail(new SwitchbackException(Code.SERVICE_FAILED, name + " failed: " + e.getMessage(), e));
            }
        }
        new RowTable(rows).emit(hints, scope, sink);
    }

    private void fetch(QueryRuntime runtime, List<Binding> rows) {
        Duration left = runtime.deadline().remaining();
        if (left.isNegative()) {
            throw new QueryCancelledException();
        }
        Context context = runtime.environment().getContext();
        Object given = context.get(ARQ.httpQueryClient);
        DeadlineHttpClient client = new DeadlineHttpClient(
                given instanceof HttpClient own ? own : HttpEnv.getDftHttpClient(), runtime.deadline());
        context.set(ARQ.httpQueryClient, client);
        // Jena prefers a client from its RegistryHttpClient, which only this timeout bounds. It must not end just
        // before the deadline.
        context.set(ARQ.httpQueryTimeout, left.toMillis() + 10);
        // Jena would hide the failure of a SILENT one, and the status must show it.
        OpService aloud = new OpService(service.getService(), service.getSubOp(), service.getServiceElement(), false);
        try {
            QueryIterator remote = QC.execute(aloud, BindingFactory.empty(), runtime.environment());
            remote.forEachRemaining(rows::add);
            remote.close();
        } finally {
            client.release();
            context.set(ARQ.httpQueryClient, given);
        }
    }
}
