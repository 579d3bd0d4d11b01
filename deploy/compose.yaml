# The companion beside Core Lightning's official image. Put your own address and bitcoind in.
# With a node that already runs in Compose, copy only the service `tender`.
services:
  lightningd:
    image: elementsproject/lightningd:v26.06.6
    command:
      - --bitcoin-rpcconnect=bitcoind.example
      - --bitcoin-rpcuser=${BITCOIN_RPC_USER}
      - --bitcoin-rpcpassword=${BITCOIN_RPC_PASSWORD}
    ports:
      - 9735:9735
    volumes:
      - lightning:/root/.lightning
    restart: unless-stopped

  tender:
    build:
      context: ..
      dockerfile: deploy/Containerfile
    command: --node-address lightningd:9735 --url https://node.example
    ports:
      # For Tailscale, Caddy or another proxy on this machine.
      - 127.0.0.1:4848:4848
    volumes:
      - lightning:/root/.lightning
    restart: unless-stopped

volumes:
  lightning:
