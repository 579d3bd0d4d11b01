import { defineText } from '../../text/catalogue.ts';

export const text = defineText(
  {
    update: 'A new version is ready',
    updateNow: 'Update now',
    problem: 'Your node is refusing something that Tender needs',
    look: 'Take a look',
    install: 'Put Tender on your home screen',
    installAbout: {
      offered: 'It opens at once, also offline.',
      ios: 'Tap Share, then Add to Home Screen. The installed app keeps its own data, so restore your seed there.',
      menu: 'Choose Install or Add to Home Screen in your browser’s menu.',
      installed: 'Tender is installed.',
    },
    installNow: 'Install',
    notNow: 'Not now',
    storage: 'The browser may clear Tender’s data',
    storageAbout: 'Installing the app usually prevents that. Your seed and your node bring everything back.',
    understood: 'Understood',
  },
  // Model-translated.
  {
    update: 'Hay una versión nueva lista',
    updateNow: 'Actualizar',
    problem: 'Tu nodo rechaza algo que Tender necesita',
    look: 'Ver qué pasa',
    install: 'Pon Tender en tu pantalla de inicio',
    installAbout: {
      offered: 'Se abre al instante, también sin conexión.',
      ios: 'Toca Compartir y luego Añadir a pantalla de inicio. La app instalada guarda sus propios datos: restaura allí tu semilla.',
      menu: 'Elige Instalar o Añadir a pantalla de inicio en el menú del navegador.',
      installed: 'Tender está instalado.',
    },
    installNow: 'Instalar',
    notNow: 'Ahora no',
    storage: 'El navegador podría borrar los datos de Tender',
    storageAbout: 'Instalar la app suele evitarlo. Tu semilla y tu nodo lo recuperan todo.',
    understood: 'Entendido',
  },
);
