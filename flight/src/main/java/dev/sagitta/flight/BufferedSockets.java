package dev.sagitta.flight;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.SocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Makes sockets with large buffers. The transport reads and writes 8 KB at a time, which would each
 * be a system call.
 */
final class BufferedSockets extends SocketFactory {
  private static final int BUFFER_BYTES = 1 << 17;
  private static final int CONNECT_MILLIS = 20_000;

  private static final class BufferedSocket extends Socket {
    private @Nullable InputStream in;
    private @Nullable OutputStream out;

    BufferedSocket(InetSocketAddress server) throws IOException {
      connect(server, CONNECT_MILLIS);
    }

    @Override
    public synchronized InputStream getInputStream() throws IOException {
      in = in == null ? new BufferedInputStream(super.getInputStream(), BUFFER_BYTES) : in;
      return in;
    }

    @Override
    public synchronized OutputStream getOutputStream() throws IOException {
      out = out == null ? new BufferedOutputStream(super.getOutputStream(), BUFFER_BYTES) : out;
      return out;
    }
  }

  @Override
  public Socket createSocket(InetAddress host, int port) throws IOException {
    return new BufferedSocket(new InetSocketAddress(host, port));
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return new BufferedSocket(new InetSocketAddress(host, port));
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort)
      throws IOException {
    return getDefault().createSocket(host, port, local, localPort);
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort)
      throws IOException {
    return getDefault().createSocket(host, port, local, localPort);
  }
}
