package dev.tidemark.internal.actuator;

import dev.tidemark.internal.status.StatusSource;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.util.MimeTypeUtils;
import tools.jackson.databind.json.JsonMapper;

/** The status as JSON, and the page that shows it. The page's files are operations too, so Actuator guards them all. */
@WebEndpoint(id = TidemarkEndpoint.ID)
public final class TidemarkEndpoint {
    static final String ID = "tidemark";

    /** Not the application's mapper, whose naming rules would change the fields that the page reads. */
    private static final JsonMapper JSON = JsonMapper.shared();

    private final StatusSource source;

    public TidemarkEndpoint(StatusSource source) {
        this.source = source;
    }

    @ReadOperation(produces = MimeTypeUtils.APPLICATION_JSON_VALUE)
    public byte[] status() {
        return JSON.writeValueAsBytes(source.status());
    }

    @ReadOperation(produces = {"text/html", "text/css", "text/javascript"})
    public WebEndpointResponse<byte[]> page(@Selector String file) {
        PageFile found = PageFile.named(file);
        return found == null
                ? new WebEndpointResponse<>(WebEndpointResponse.STATUS_NOT_FOUND)
                : new WebEndpointResponse<>(found.read(), found.type());
    }
}
