import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    title: 'Connect your node',
    about:
      'Your Core Lightning node holds the money. Scan its pairing code, or enter its address and a rune.',
    network: 'Network',
    networks: {
      mainnet: 'Bitcoin',
      testnet: 'Testnet 3',
      testnet4: 'Testnet 4',
      signet: 'Signet',
      regtest: 'Regtest',
    },
    address: 'Node address',
    addressAbout: 'Or a connection string from “tender serve”, Umbrel, Start9 or Clams.',
    scan: 'Scan a pairing code',
    scanInto: 'Scan an address or a rune',
    rune: 'Rune',
    runeAbout: 'The access key that your node gives to this wallet.',
    runeIncluded: 'The address includes a rune. Enter one only to use it instead.',
    makeRune: 'How to make a rune',
    makeRuneAbout:
      'Run this on your node, then paste the “rune” that it prints. It works only for this wallet, and only for what Tender needs.',
    nodeTools: 'Also manage the node',
    nodeToolsAbout: 'Open and close channels, deposit, and sign as the node.',
    command: 'createrune command',
    transport: 'Connection options',
    reachBy: 'Reach ID@HOST:PORT by',
    transports: {
      wss: { label: 'Secure WebSocket', hint: 'The node’s WebSocket port, behind TLS.' },
      ws: {
        label: 'Plain WebSocket',
        hint: 'The port of bind-addr=ws:HOST:PORT. Traffic is still encrypted.',
      },
      proxy: { label: 'A proxy', hint: 'To the node’s ordinary port. The proxy cannot read the traffic.' },
    },
    proxy: 'Proxy address',
    connect: 'Connect',
    connecting: 'Connecting',
    connected: 'Your node is connected',
    failedAt: (step: string) => `Failed at: ${step}`,
    steps: {
      address: { name: 'Address', advice: 'It looks like ID@HOST:PORT, where the id has 66 characters.' },
      socket: {
        name: 'Socket',
        advice: 'Check that the node is running, and that this is its WebSocket port, not 9735.',
      },
      handshake: {
        name: 'Handshake',
        advice: 'Something answered, but not as this node. Compare the id with “lightning-cli getinfo”.',
      },
      network: {
        name: 'Network',
        advice: 'A wallet has a different id on each network, so make the rune after you switch.',
      },
      rune: { name: 'Rune', advice: 'Make a new one with the command under “How to make a rune”.' },
    },
    switchTo: (network: string) => `Switch to ${network}`,
    mixedTitle: 'The browser will block this address',
    mixedAbout:
      'This page came over HTTPS, so it may not open a plain ws:// connection. Put TLS in front of the node’s WebSocket port, or use the proxy of “tender serve”.',
    beforeConnecting: 'Before you connect',
    acinqTitle: 'This is ACINQ’s node',
    acinqAbout:
      'If this seed was ever used in Phoenix, stop. The node would take Tender for that wallet and disconnect it, and its channels could be closed by force.',
    notPhoenix: 'This is not a Phoenix seed',
    practiceTitle: 'A node to practise on',
    practiceAbout:
      'Tender keeps your money on a node that you run. This one runs on your computer, with play money, a shop and a customer.',
    connectPractice: 'Connect the practice node',
  },
  // Model-translated.
  {
    title: 'Conecta tu nodo',
    about:
      'Tu nodo Core Lightning guarda el dinero. Escanea su código de enlace o escribe su dirección y una runa.',
    network: 'Red',
    networks: {
      mainnet: 'Bitcoin',
      testnet: 'Testnet 3',
      testnet4: 'Testnet 4',
      signet: 'Signet',
      regtest: 'Regtest',
    },
    address: 'Dirección del nodo',
    addressAbout: 'O una cadena de conexión de «tender serve», Umbrel, Start9 o Clams.',
    scan: 'Escanear un código de enlace',
    scanInto: 'Escanear una dirección o una runa',
    rune: 'Runa',
    runeAbout: 'La clave de acceso que tu nodo da a esta cartera.',
    runeIncluded: 'La dirección incluye una runa. Escribe otra solo si quieres usarla en su lugar.',
    makeRune: 'Cómo crear una runa',
    makeRuneAbout:
      'Ejecuta esto en tu nodo y pega la «rune» que imprima. Solo sirve para esta cartera y para lo que Tender necesita.',
    nodeTools: 'Gestionar también el nodo',
    nodeToolsAbout: 'Abrir y cerrar canales, depositar y firmar como el nodo.',
    command: 'orden createrune',
    transport: 'Opciones de conexión',
    reachBy: 'Llegar a ID@HOST:PORT por',
    transports: {
      wss: { label: 'WebSocket seguro', hint: 'El puerto WebSocket del nodo, tras TLS.' },
      ws: {
        label: 'WebSocket simple',
        hint: 'El puerto de bind-addr=ws:HOST:PORT. El tráfico sigue cifrado.',
      },
      proxy: { label: 'Un proxy', hint: 'Al puerto normal del nodo. El proxy no puede leer el tráfico.' },
    },
    proxy: 'Dirección del proxy',
    connect: 'Conectar',
    connecting: 'Conectando',
    connected: 'Tu nodo está conectado',
    failedAt: (step) => `Falló en: ${step}`,
    steps: {
      address: { name: 'Dirección', advice: 'Tiene la forma ID@HOST:PORT, con un id de 66 caracteres.' },
      socket: {
        name: 'Socket',
        advice: 'Comprueba que el nodo está en marcha y que es su puerto WebSocket, no el 9735.',
      },
      handshake: {
        name: 'Saludo',
        advice: 'Algo respondió, pero no como este nodo. Compara el id con «lightning-cli getinfo».',
      },
      network: {
        name: 'Red',
        advice: 'Una cartera tiene un id distinto en cada red: crea la runa después de cambiar.',
      },
      rune: { name: 'Runa', advice: 'Crea una nueva con la orden de «Cómo crear una runa».' },
    },
    switchTo: (network) => `Cambiar a ${network}`,
    mixedTitle: 'El navegador bloqueará esta dirección',
    mixedAbout:
      'Esta página llegó por HTTPS y no puede abrir una conexión ws:// simple. Pon TLS delante del puerto WebSocket del nodo o usa el proxy de «tender serve».',
    beforeConnecting: 'Antes de conectar',
    acinqTitle: 'Este es el nodo de ACINQ',
    acinqAbout:
      'Si esta semilla se usó alguna vez en Phoenix, detente. El nodo tomaría a Tender por esa cartera y la desconectaría, y sus canales podrían cerrarse a la fuerza.',
    notPhoenix: 'No es una semilla de Phoenix',
    practiceTitle: 'Un nodo para practicar',
    practiceAbout:
      'Tender guarda tu dinero en un nodo tuyo. Este funciona en tu ordenador, con dinero de juguete, una tienda y un cliente.',
    connectPractice: 'Conectar el nodo de práctica',
  },
);
